"""Serve a release on this machine: its files, and its maps as a WMS."""

from lexiscube.server.app import HOST, address_of, create_app, create_server

__all__ = ["HOST", "address_of", "create_app", "create_server"]
