from remezon.dashboard.pages.scenario.page import ScenarioPage

ScenarioPage().servable()
