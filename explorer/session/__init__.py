"""One visitor's state and actions, apart from any browser."""

from explorer.session.session import Session as Session
