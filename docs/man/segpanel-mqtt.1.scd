segpanel-mqtt(1)

# NAME

segpanel-mqtt - join segment displays to an MQTT broker and Home Assistant

# SYNOPSIS

*segpanel-mqtt* [*--config* _file_] [*--socket* _path_] [*--check*]

# DESCRIPTION

*segpanel-mqtt* shows what is published to this machine's topics, publishes its panels'
state and keys, and announces them to Home Assistant. Run it with
*systemctl enable --now segpanel-mqtt*. It is an ordinary client of *segpaneld*(8): what
it shows lies in layers of its own, which go when it ends. It waits for a broker or a
daemon that is absent.

This page has the configuration. _/usr/share/doc/segpanel/mqtt.md_ has the topics, Home
Assistant's entities and what happens when things fail.

# OPTIONS

*--config* _file_
	In place of _/etc/segpanel/mqtt.conf_.

*--socket* _path_
	The daemon's socket, in place of _$SEGPANEL\_SOCKET_ or the standard one.

*--check*
	Checks the file, prints what it means, and exits. It connects to nothing.

*-h*, *--help*, *--version*
	Print the options, or the version.

# CONFIGURATION

The syntax is that of *segpanel.conf*(5). Restart the program after a change.

```
[mqtt]
host = broker.example
node = kitchen
groups = downstairs, clocks

[show outside]
topic = zigbee2mqtt/garden
member = temperature
unit = °
stale_after = 30min
```

## [mqtt]

*host*, *port*
	The broker. The host is required; the port is 1883, or 8883 with TLS.

*node*
	This machine's name in topics: by default the host name up to its first point. No
	two machines on a broker may share it.

*prefix*
	The start of every topic; _segpanel_ by default.

*groups*
	Up to 32 groups whose messages this node also shows.

*username*, *password_file*
	The login. The password is the first line of the file, which by default is the
	credential _segpanel-mqtt.password_, if there is one.

*tls*
	_yes_ or _no_; on by default if the port is 8883 or a certificate is named. The
	broker's certificate is always verified, and must name the host.

*ca_file*
	The authorities to trust, in place of those in _/etc/ssl/certs_.

*cert_file*, *key_file*
	A client certificate, and its key without a passphrase.

*keepalive*
	The silence after which the broker is asked for a sign of life, and then the time
	that it has to give one: 60s by default, and 5s at least.

*discovery*, *discovery_prefix*
	Whether to announce the panels to Home Assistant, and where: _yes_ and
	_homeassistant_ by default.

*layer*, *priority*
	The layer that messages write, and its priority: _mqtt_ and 0 by default. Passing
	messages lie one above, and readings one below.

*other_layers*
	_yes_ lets a message name any layer, and so change what other programs show.

## [show NAME]

*topic*
	Required; it may have the wildcards + and #. Quote it if it starts with #.

*member*
	A member of a JSON payload, such as _temperature_ or _sensors.0.value_. Without it,
	the whole payload is the reading.

*panel*
	The panel; the first by default.

*field*, *icon*, *bar*
	One of these says where the reading goes; the first field by default. A field takes
	a number or text. An icon takes _on_, _off_, _true_, _false_, _yes_, _no_, _blink_
	or a number, which is on unless it is 0. A bar takes a percentage.

*unit*, *precision*
	For a number in a field: the text after it, and its decimals, 0 to 9.

*stale_after*
	How long a reading shows if no other follows; for ever by default. It also goes when
	the topic says _unavailable_, _unknown_, _none_, _null_, _nan_ or nothing.

*priority*
	The priority of the section's own layer, which is _LAYER-show-N_.

*for*
	Sections with one field and priority take turns, each for this long; 5s by default.

# SECRETS

A relative file name is first looked for among the service's systemd credentials, and
then beside the configuration. The unit loads _segpanel-mqtt.password_ and
_segpanel-mqtt.key_ from _/etc/credstore_, where only root need read them; the second
is for *key_file = segpanel-mqtt.key*. Any other file must be readable by the group
_segpanel_ and lie outside _/home_. Files are read again for each connection, but
systemd copies credentials only at the start.

# EXIT STATUS

0 after SIGTERM or SIGINT, 1 for a mistake in the configuration, and 2 for wrong usage.

# SEE ALSO

*segpanel*(1), *segpanel.conf*(5), *segpaneld*(8), *mosquitto_pub*(1)
