"""A client of segpaneld, the daemon for segment displays and their keypads.

    with segpanel.connect() as sp:
        sp.text("12:34")
        for event in sp.keys():
            print(event.key, event.action)

Times are in seconds. The manual is python.md in segpanel's documentation.
"""

from ._connection import Connection, Layer, connect
from ._events import Event, Events, KeyEvent
from ._link import Error, PanelWarning
from ._verbs import Result

__all__ = ["Connection", "Error", "Event", "Events", "KeyEvent", "Layer", "PanelWarning", "Result",
           "connect"]
__version__ = "0.2.0"
