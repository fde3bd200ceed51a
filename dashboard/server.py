"""Serving the pages, and the operator's choices that every visitor's page follows."""

import ipaddress
import sys
from dataclasses import dataclass, field
from pathlib import Path

from ..core.parallel import Execution

APPS = Path(__file__).parent / "apps"


@dataclass(frozen=True, kw_only=True)
class Configuration:
    """The defaults are what ``panel serve`` runs with."""

    execution: Execution = field(default_factory=Execution)
    data_root: Path | None = None
    language: str = "en"


_configuration = Configuration()


def configure(chosen: Configuration) -> None:
    global _configuration
    _configuration = chosen


def configuration() -> Configuration:
    return _configuration


def serve(address: str, port: int, origins: list[str], show: bool) -> None:
    """Serve the scripts that ``panel serve`` would be given, until interrupted."""
    import panel as pn

    routes = {script.stem: str(script) for script in sorted(APPS.glob("*.py"))}
    server = pn.serve(
        {"/": routes["home"], **routes},
        address=address,
        port=port,
        websocket_origin=[f"{host}:{port}" for host in ("localhost", "127.0.0.1", address)]
        + origins,
        show=show,
        start=False,
        verbose=False,
    )
    if not _is_loopback(address):
        print("Anyone who can reach this address can use it: there is no login.", file=sys.stderr)
    server.start()
    print(f"Remezón is at http://{address}:{port}/ (Ctrl+C stops it)", flush=True)
    server.io_loop.start()


def _is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return address == "localhost"
