from remezon.dashboard.pages.home import home_page

home_page().servable()
