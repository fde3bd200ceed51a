"""Queries to a service of our own on loopback."""

import threading

import numpy as np
import pytest
from support.catalogues import events_at
from support.fdsn import event_service

from remezon.core.catalogue import CancelledError, Execution, InputError
from remezon.core.formats import EventQuery, fetch_catalogue, read_catalogue

EVENTS = events_at(
    np.geomspace(0.01, 300, 90),
    longitude=np.linspace(170, 190, 90) - 360 * (np.arange(90) >= 45),
    depth_km=10,
    magnitude=np.tile([3.0, 4.0, 5.0], 30),
    id=[f"e{i}" for i in range(90)],
)


def fetch(address, execution=None, **query):
    return fetch_catalogue(
        EventQuery(service=address, start="2000", end="2000", **query), execution
    )


@pytest.mark.parametrize("capping", ["413", "400", "newest", "oldest"])
def test_a_capped_service_gives_every_event_once_whether_it_says_so_or_not(capping):
    with event_service(EVENTS, cap=20, capping=capping) as (address, queries):
        events = fetch(address).events
    assert events.id.tolist() == EVENTS.id.tolist()
    assert 5 <= len(queries) <= 40


def test_a_box_across_the_date_line_and_a_magnitude_go_to_the_service():
    with event_service(EVENTS) as (address, _):
        events = fetch(
            address + "/fdsnws/event/1/query", bounds=(175, -5, -175, 5), min_magnitude=4
        ).events
    assert (
        events.id.tolist()
        == EVENTS.id[(EVENTS.longitude.abs() >= 175) & (EVENTS.magnitude >= 4)].tolist()
    )


@pytest.mark.parametrize(
    ("behaviour", "words"),
    [
        ({"reply": (204, b"")}, "has no events that match"),
        ({"reply": (200, b"<quakeml><eventParameters/></quakeml>")}, "has no events that match"),
        ({"stall": True}, "no reply within 0.3 s"),
        (
            {"reply": (403, b"Not for you")},
            "refused the query, with status 403: “Forbidden Not for you”",
        ),
        ({"reply": (400, b"Bad minmagnitude")}, "status 400: .*Bad minmagnitude"),
        ({"reply": (404, b"<h1>No such page</h1>")}, "status 404: .*No such page"),
        ({"reply": (413, b"")}, "status 413"),
        ({"reply": (503, b"Back soon")}, "status 503"),
        ({"reply": (200, b"<html>Log in</html>")}, "its reply: The file is a web page"),
    ],
)
def test_a_failure_is_told_in_words(behaviour, words):
    with event_service(EVENTS, **behaviour) as (address, _), pytest.raises(InputError, match=words):
        fetch(address, timeout=0.3 if "stall" in behaviour else 20)


def test_a_service_that_has_stopped_and_an_address_that_is_none_are_told_in_words():
    with event_service(EVENTS) as (address, _):
        pass
    with pytest.raises(InputError, match="could not be reached"):
        fetch(address)
    with pytest.raises(InputError, match="an address that starts with https"):
        EventQuery(service="nowhere", start="2000")


def test_cancelling_stops_the_requests():
    cancel = threading.Event()
    execution = Execution(cancel=cancel, progress=lambda *_: cancel.set())
    with event_service(EVENTS, cap=5) as (address, queries), pytest.raises(CancelledError):
        fetch(address, execution)
    assert len(queries) == 1


def test_the_command_asks_for_a_studied_sequence_and_writes_it(remezon, tmp_path):
    swarm = events_at([7550, 7560, 9000], latitude=-62.4, longitude=-58.3, depth_km=10, magnitude=5)
    with event_service(swarm) as (address, _):
        status = remezon(
            "catalogue",
            "fetch",
            "--service",
            address,
            "--sequence",
            "bransfield-2020",
            "-o",
            "a.xml",
        )[0]
    assert (status, read_catalogue(tmp_path / "a.xml").events.time.tolist()) == (
        0,
        swarm.time[:2].tolist(),
    )
