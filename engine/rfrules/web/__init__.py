"""The workbench in the browser, and the HTTP API. They call the Python API only, and store nothing."""
