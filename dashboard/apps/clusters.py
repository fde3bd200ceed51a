from remezon.dashboard.pages.catalogue.clusters import ClustersPage

ClustersPage().servable()
