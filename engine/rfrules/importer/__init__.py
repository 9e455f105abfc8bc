"""Load a device from a file of any kind.

A table goes through four stages: its cells (`formats`), its `layout`, the `meanings` that each column may have, and
the `choice` among them. `rows` turns the rows into transmitters under one such choice.
"""
