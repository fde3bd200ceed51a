from remezon.dashboard.pages.hazard.page import HazardPage

HazardPage().servable()
