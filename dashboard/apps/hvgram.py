from remezon.dashboard.pages.hvsr.gram import HvgramPage

HvgramPage().servable()
