# yaml-language-server: $schema=../../schemas/testbed.schema.json
#
# Three Linux machines with Java 17 or later, reached by SSH. Put in your own, or aliases from
# ~/.ssh/config, then run "eacc doctor linux-boards.yaml".
name: boards
network:
  scenario: wifi         # the source is outside the group
  join: existing         # they share a network; "form" makes a group with wpa_supplicant
devices:
  source:
    role: source
    ssh: user@server.example
    # address: 192.0.2.1  # where the others reach it, if eacc should not find that out
  r1:
    role: receiver
    ssh: user@board-1.example
    # identity: ~/.ssh/lab
    # known-hosts: known_hosts
    # java: /opt/jdk/bin/java
    # radio: wlan0        # the interface for "join: form"
  h1:
    role: helper
    ssh: user@board-2.example:2222
