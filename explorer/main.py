"""The entry point of `panel serve explorer`."""

from explorer.page import Page

Page().template.servable(title="Vizing Explorer")
