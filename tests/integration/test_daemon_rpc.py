"""JSON-RPC itself."""

import json
import re
import socket
import subprocess

import pytest

from harness import FIVE_FAMILIES, PATIENCE, SOURCE, Refused, front_lit


def request(method, number=None, **params):
    return {"jsonrpc": "2.0", "method": method, "params": params,
            **({} if number is None else {"id": number})}


def exchange(daemon, data):
    """Sends bytes, stops writing, and returns all that comes back."""
    client = daemon.connect()
    client.socket.sendall(data)
    client.socket.shutdown(socket.SHUT_WR)
    return list(iter(client.receive, None))


def test_the_socat_line_of_the_manual(daemon):
    line = re.search(r"^echo .*socat.*$", (SOURCE / "docs/protocol.md").read_text(), re.M)[0]
    line = line.replace("/run/segpanel/socket", '"$1"').replace("socat", f"socat -t {PATIENCE}")
    done = subprocess.run(["sh", "-c", line, "sh", daemon.socket], capture_output=True, check=True)
    assert done.stdout == b'{"jsonrpc":"2.0","id":1,"result":{"online":true,"warnings":[]}}\n'
    assert daemon.connect().lit() == front_lit("1234") | {"5:5"}


def test_malformed_lines_get_their_error_and_the_connection_lives_on(daemon):
    client = daemon.connect()
    for line, number, code in [
        (b"hello", None, -32700),
        (b'{"jsonrpc":"2.0","id":1,"method":"status"', None, -32700),
        (b'{"jsonrpc":"2.0","id":1,"method":"status"} {}', None, -32700),
        (b'{"jsonrpc":"2.0","id":1,"method":"status"}\0', None, -32700),
        (b'{"jsonrpc":"2.0","id":1,"method":"set","params":{"text":"\xb0"}}', None, -32700),
        ('["\\é"]'.encode(), None, -32700),
        ('["é",]'.encode(), None, -32700),
        ('["é"] é'.encode(), None, -32700),
        ('["é" /* é */]'.encode(), None, -32700),
        (b"[]", None, -32600),
        (b"null", None, -32600),
        (b"7", None, -32600),
        (b'{"id":1,"method":"status"}', 1, -32600),
        (b'{"jsonrpc":"2.0","id":[1],"method":"status"}', None, -32600),
        (b'{"jsonrpc":"2.0","id":"a","method":5}', "a", -32600),
        (b'{"jsonrpc":"2.0","id":1,"method":"sett"}', 1, -32601),
        (b'{"jsonrpc":"2.0","id":1,"method":"set","params":["1"]}', 1, -32602),
        (b'{"jsonrpc":"2.0","id":1,"method":"set","params":{"text":"a\\u0000b"}}', 1, -32602),
        (b'{"jsonrpc":"2.0","id":1,"method":"set","params":{"number":1e999}}', 1, -32602),
        (b"[" * 17 + b"]" * 17, None, -32004),
        (b"[" + b"1," * 1024 + b"1]", None, -32004),
        (b'"' + b"x" * 600000 + b'"', None, -32004),
    ]:
        client.socket.sendall(line + b"\n")
        reply = client.receive()
        assert (reply["id"], reply["error"]["code"]) == (number, code), line[:80]
    assert client.status()["layers"] == []


@pytest.mark.parametrize("number", [0, -5, 2 ** 63 - 1, 1.5, "é\n\"", None])
def test_the_id_comes_back_as_it_was(daemon, number):
    message = {"jsonrpc": "2.0", "id": number, "method": "set"}
    assert exchange(daemon, json.dumps(message).encode())[0]["id"] == number


def test_text_beyond_ascii_needs_no_escapes(daemon):
    text = "21°C~€\U0001d800"
    message = json.dumps(request("set", "é", text=text), ensure_ascii=False)
    assert exchange(daemon, message.encode())[0]["id"] == "é"
    daemon.stop()
    assert daemon.start().connect().status()["layers"][0]["items"][0]["value"] == text
    daemon.cli("text", "22°C")
    assert daemon.connect().status()["layers"][0]["items"][0]["value"] == "22°C"


def test_blank_lines_crlf_and_split_lines(daemon):
    client = daemon.connect()
    for byte in b'\r\n\n{"jsonrpc":"2.0","id":1,"method":"describe","params":[]}\r\n':
        client.socket.sendall(bytes([byte]))
    assert client.receive()["result"]["name"] == "front"


def test_notifications_get_no_reply_even_when_wrong(daemon):
    lines = [request("set", text="42"), request("set", colour="red"), request("nothing"),
             [request("status")], request("status", 1)]
    (reply,) = exchange(daemon, "\n".join(map(json.dumps, lines)).encode())
    assert set(reply["result"]["panels"][0]["lit"]) == front_lit("  42")


def test_a_batch_is_answered_on_one_line_and_in_order(daemon):
    batch = [request("set", 1, text="42"), 5, request("set", icons={"usb": True}),
             request("status", 2), request("set", 3, power=0)]
    before, replies = exchange(daemon, json.dumps(request("set", 0)).encode() + b"\n"
                               + json.dumps(batch).encode())
    assert before["id"] == 0
    assert [(reply["id"], "error" in reply) for reply in replies] == [
        (1, False), (None, True), (2, False), (3, True)]
    assert set(replies[2]["result"]["panels"][0]["lit"]) == front_lit("  42") | {"5:2"}


def test_the_replies_to_a_batch_are_limited(start):
    batch = [request("describe", number, panel="title") for number in range(1024)]
    (replies,) = exchange(start(FIVE_FAMILIES), json.dumps(batch).encode())
    assert len(replies) == 1024 and "result" in replies[0]
    assert replies[-1]["error"]["data"]["name"] == "limit_exceeded"


def test_with_several_panels_one_must_be_named(start):
    client = start(FIVE_FAMILIES).connect()
    with pytest.raises(Refused, match="no_such_panel: .*name one: front, meter"):
        client.set(text="1")
    with pytest.raises(Refused, match="no_such_panel: .*did you mean meter"):
        client.set(panel="metre", text="1")
    assert len(client.call("status")["panels"]) == 5


def test_a_subscription_is_for_one_panel_or_all_until_it_ends(start):
    daemon = start(FIVE_FAMILIES)
    one, other = daemon.connect(), daemon.connect()
    one.call("subscribe", panel="meter", events=["frame"])
    other.set(panel="front", text="1")
    other.set(panel="meter", text="1")
    one.call("unsubscribe")
    other.set(panel="meter", text="2")
    one.call("status")
    assert [(kind, event["panel"]) for kind, event in one.events] == [("frame", "meter")]


def test_users_text_stays_text_in_errors(daemon):
    with pytest.raises(Refused) as caught:
        daemon.connect().set(icons={"\x1b[2J%s" + "€" * 100: True})
    assert "\\x1b[2J%s€" in caught.value.message
