"""Devices: read a file or mapping, check its structure, and bind its values to an edition's inputs."""
