from remezon.dashboard.pages.catalogue.explorer import ExplorerPage

ExplorerPage().servable()
