"""`remezon serve`."""

import argparse
import errno
from pathlib import Path

from ..core.errors import InputError
from ..core.parallel import Execution


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--port", type=int, default=5006, metavar="N", help="default: %(default)s")
    add("--address", default="127.0.0.1", help="to listen on (default: this machine only)")
    add("--allow-origin", action="append", default=[], metavar="HOST[:PORT]",
        help="another name that visitors reach the server by; may be repeated")  # fmt: skip
    add("--data-root", type=Path, metavar="DIR", help="a folder whose files the pages may open")
    add("--show", action="store_true", help="open a browser")


def run(options: argparse.Namespace) -> None:
    if not 1 <= options.port <= 65535:
        raise InputError("The port must be between 1 and 65535, not {port}.", port=options.port)
    if options.data_root and not options.data_root.is_dir():
        raise InputError("The folder {folder} does not exist.", folder=options.data_root)
    from ..dashboard import server

    server.configure(
        server.Configuration(
            execution=Execution(
                cache=not options.no_cache, threads=options.threads, scheduler=options.scheduler
            ),
            data_root=options.data_root,
            language=options.lang,
        )
    )
    try:
        server.serve(options.address, options.port, options.allow_origin, options.show)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(
                "Port {port} is in use: choose another with --port.", port=options.port
            ) from None
        where = f"{options.address}:{options.port}"
        raise InputError(
            "The server cannot listen on {address} ({cause}).",
            address=where,
            cause=error.strerror,
        ) from None
