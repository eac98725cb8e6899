"""The entry point of `panel serve explorer`."""

from explorer.server.page import Page

Page().template.servable(title="Vizing Explorer")
