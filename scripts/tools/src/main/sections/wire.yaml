# The testbed of link.yaml in two network namespaces.
network: {scenario: wifi, join: existing}
devices:
  source: &end
    role: source
    ssh: "127.0.0.1:PORT"
    identity: key
    known-hosts: known-hosts
    java: FOLDER/java-near
  r1: {<<: *end, role: receiver, java: FOLDER/java-far}
