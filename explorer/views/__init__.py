"""One view a module. Each turns a moment into markup or plain data, and knows no other view."""
