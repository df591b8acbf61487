"""A private dbus-daemon, and a client that offers the socket client's calls on it."""

import subprocess

from gi.repository import Gio, GLib

from harness import PATIENCE, Calls, Refused

NAME = "io.segpanel1"
ROOT = "/io/segpanel1"
PANEL = "io.segpanel1.Panel"
MANAGER = "io.segpanel1.Manager"

CONFIG = """\
<busconfig>
  <listen>unix:path={socket}</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
  </policy>
</busconfig>
"""

SIGNALS = {
    "Key": ("key", "action", "raw", "seq", "time_us"),
    "State": ("online", "error"),
    "Frame": ("lit", "blinking", "power", "brightness"),
    "Tick": ("count", "time_us"),
    "Countdown": ("layer", "field", "tag", "finished", "time_us"),
}


class Bus:
    def __init__(self, folder):
        self.config = folder / "bus.conf"
        self.config.write_text(CONFIG.format(socket=folder / "bus"))
        self.address = f"unix:path={folder / 'bus'}"
        self.process = None
        self.clients = []

    def start(self):
        self.process = subprocess.Popen(
            ["dbus-daemon", "--nofork", "--print-address", f"--config-file={self.config}"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        assert self.process.stdout.readline()
        return self

    def stop(self):
        while self.clients:
            self.clients.pop().close()
        if self.process:
            self.process.terminate()
            self.process.communicate()
        self.process = None

    def options(self):
        """For a Daemon that is to join this bus."""
        return {"arguments": ["--dbus", "system"], "env": {"DBUS_SYSTEM_BUS_ADDRESS": self.address}}

    def connect(self, signals=True):
        self.clients.append(BusClient(self.address, signals))
        return self.clients[-1]


def variant(value):
    if value is None:
        return GLib.Variant("o", "/")
    if isinstance(value, dict):
        return GLib.Variant("a{sv}", variants(value))
    if isinstance(value, list):
        return GLib.Variant("av", [variant(entry) for entry in value])
    return GLib.Variant({bool: "b", int: "x", float: "d", str: "s"}[type(value)], value)


def variants(values):
    return {name: variant(value) for name, value in values.items()}


def panel_path(name):
    return f"{ROOT}/panels/{name.replace('-', '_2d')}"


class BusClient(Calls):
    """Where a call names no panel, it is for "front"."""

    def __init__(self, address, signals):
        self.context = GLib.MainContext()
        self.signals = []
        self.connection = Gio.DBusConnection.new_for_address_sync(
            address, Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT
            | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION, None, None)
        if signals:
            self.listen()

    def listen(self):
        self.context.push_thread_default()
        self.connection.signal_subscribe(
            None, None, None, None, None, Gio.DBusSignalFlags.NONE,
            lambda _, sender, path, interface, member, values:
            self.signals.append((member, path, values.unpack())))
        self.context.pop_thread_default()
        # A round trip, so that the bus has the match rule.
        self.has_owner()

    def close(self):
        if not self.connection.is_closed():
            self.connection.close_sync(None)

    def has_owner(self):
        return self.connection.call_sync(
            "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "NameHasOwner",
            GLib.Variant("(s)", [NAME]), None, Gio.DBusCallFlags.NONE, -1, None)[0]

    def invoke(self, path, interface, member, signature="", *values):
        try:
            return self.connection.call_sync(
                NAME, path, interface, member, GLib.Variant(f"({signature})", values), None,
                Gio.DBusCallFlags.NONE, PATIENCE * 1000, None).unpack()
        except GLib.Error as error:
            remote = Gio.DBusError.get_remote_error(error)
            word = remote.removeprefix(f"{NAME}.Error.")
            name = "".join(f"_{c.lower()}" if c.isupper() else c for c in word).lstrip("_")
            raise Refused(name, error.message.split(f"{remote}: ", 1)[1]) from None

    def call(self, method, panel=None, **params):
        member = method.title().replace("_", "")
        path, interface = panel_path(panel or "front"), PANEL
        if panel is None and method in ("status", "subscribe", "unsubscribe"):
            path, interface = ROOT, MANAGER
        if method == "sim_key":
            arguments = ("sb", params["key"], params["down"])
        elif method == "sim_fault":
            arguments = ("sb", params["fault"], params.get("active", True))
        elif method in ("status", "describe", "unsubscribe"):
            arguments = ()
        else:
            arguments = ("a{sv}", variants(params))
        result = self.invoke(path, interface, member, *arguments)
        if len(result) == 2:
            return {"online": result[0], "warnings": result[1]}
        if method == "status" and panel:
            return {"panels": list(result)}
        return result[0] if result else {}

    def next_signal(self):
        late = []
        timer = GLib.timeout_source_new_seconds(PATIENCE)
        timer.set_callback(lambda *_: late.append(True))
        timer.attach(self.context)
        while not self.signals and not late:
            self.context.iteration(True)
        timer.destroy()
        assert self.signals, "no signal came"
        return self.signals.pop(0)

    def signal(self, wanted):
        while (found := self.next_signal())[0] != wanted:
            continue
        return found[1:]

    def next_event(self):
        while True:
            member, path, values = self.next_signal()
            if member == "Reloaded":
                return "reload", {}
            if member in SIGNALS:
                panel = path.rsplit("/", 1)[1].replace("_2d", "-")
                return member.lower(), {"panel": panel, **dict(zip(SIGNALS[member], values))}
