from remezon.dashboard.pages.hvsr.curve import HvsrPage

HvsrPage().servable()
