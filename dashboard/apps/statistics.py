from remezon.dashboard.pages.catalogue.statistics import StatisticsPage

StatisticsPage().servable()
