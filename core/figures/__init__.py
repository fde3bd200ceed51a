"""Publication figures. `drawings` and `scales` describe them, and the pages draw from those too."""
