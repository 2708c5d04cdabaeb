"""Who gets a token, and who gets nothing."""

import asyncio
import stat
import time
from dataclasses import asdict

import pytest
from aiohttp import Fingerprint, web

from custom_components.sleep_radar.sources.node import (
    CannotConnectError,
    CertificateChangedError,
    Connected,
    NodeAccess,
    PairingClosedError,
    TokenRefusedError,
    TooManyAttemptsError,
    WrongCodeError,
    async_pair,
    async_probe,
)
from sleep_radar_dsp.errors import InputError
from sleep_radar_node.link import Identity, identity, pairing

from ..harness import until
from .support import listening, stand_in

WRONG_CODE = "0000-0000"


async def test_the_code_pairs_once_however_it_is_typed(node, session):
    code = node.new_code()
    typed = f" {code.lower().replace('-', ' ').replace('0', 'o').replace('1', 'l')} "
    access = await async_pair(session, node.host, node.port, typed)

    assert (await async_probe(session, access)).node_id == node.node_id
    assert access.token not in repr(access)
    with pytest.raises(PairingClosedError):
        await async_pair(session, node.host, node.port, code)


async def test_secrets_are_private_and_the_token_is_not_kept(node):
    token = node.pair()["token"]
    node.new_code()
    folder = node.server.identity.folder
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    for path in folder.iterdir():
        assert stat.S_IMODE(path.stat().st_mode) == 0o600
        assert token not in path.read_text()


async def test_guessing_is_rate_limited(node, session, monkeypatch):
    code = node.new_code()
    guesses = [async_pair(session, node.host, node.port, WRONG_CODE) for _ in range(7)]
    errors = [type(e) for e in await asyncio.gather(*guesses, return_exceptions=True)]
    assert (errors.count(WrongCodeError), errors.count(TooManyAttemptsError)) == (5, 2)
    with pytest.raises(TooManyAttemptsError):
        await async_pair(session, node.host, node.port, code)

    monkeypatch.setattr(pairing, "GUESS_WINDOW_S", 0)
    assert await async_pair(session, node.host, node.port, code)


@pytest.mark.parametrize("code", ["", "1234", "UUUU-UUUU", "é" * 8])
async def test_a_malformed_code_is_wrong(node, session, code):
    with pytest.raises(WrongCodeError, match="8 letters"):
        await async_pair(session, node.host, node.port, code)


@pytest.mark.parametrize("body", [b"", b"\xff", b'{"type": "later"}', b" " * 5000])
async def test_a_malformed_request_is_refused(node, session, body):
    node.new_code()
    url = f"https://{node.host}:{node.port}/pair"
    async with session.post(url, data=body, ssl=False) as response:
        assert response.status in (400, 413)
    assert not node.server.identity.is_paired


def test_a_code_ends_with_age_or_a_reboot_but_not_with_the_date(tmp_path, monkeypatch):
    node = Identity(tmp_path)
    code = node.new_pairing_code()
    with monkeypatch.context() as patch:
        patch.setattr(time, "time", lambda: 0.0)
        assert node.pairing_code() == code
    with monkeypatch.context() as patch:
        patch.setattr(identity, "_boot", lambda: "another")
        assert node.pairing_code() is None
    monkeypatch.setattr(identity, "CODE_LIFETIME_S", 0)
    assert node.pairing_code() is None


def test_a_damaged_certificate_is_named(tmp_path):
    (tmp_path / "tls.pem").write_text("half a key")
    with pytest.raises(InputError, match=r"tls\.pem: damaged"):
        Identity(tmp_path)


async def test_a_relay_with_its_own_certificate_cannot_pair(node, session, tmp_path):
    code, seen = node.new_code(), []
    pinned = Fingerprint(bytes.fromhex(node.server.identity.fingerprint))

    async def relay(request):
        seen.append(await request.text())
        url = f"https://{node.host}:{node.port}/pair"
        async with session.post(url, data=seen[0], ssl=pinned) as response:
            return web.Response(status=response.status, body=await response.read())

    async with stand_in(tmp_path / "relay", relay) as address:
        with pytest.raises(WrongCodeError):
            await async_pair(session, address["host"], address["port"], code)
    assert code.replace("-", "") not in seen[0]
    assert not node.server.identity.is_paired


@pytest.mark.parametrize(
    ("answer", "error"),
    [
        ('{"type": "pair_reply", "token": "t", "proof": "p"}', WrongCodeError),
        ("<html>", CannotConnectError),
        ("x" * 5000, CannotConnectError),
    ],
)
async def test_a_server_that_does_not_know_the_code_is_not_trusted(
    session, tmp_path, answer, error
):
    async def agree(request):
        return web.Response(text=answer)

    async with stand_in(tmp_path, agree) as address:
        with pytest.raises(error):
            await async_pair(session, address["host"], address["port"], WRONG_CODE)


async def test_the_token_is_never_sent_to_another_certificate(node, session, tmp_path):
    requests = []

    async def note(request):
        requests.append(request)
        return web.Response()

    async with stand_in(tmp_path / "other", note) as address:
        access = node.pair() | {"port": address["port"]}
        async with listening(session, access) as listener:
            with pytest.raises(CertificateChangedError):
                await listener.task
    assert requests == []


async def test_an_unpaired_node_accepts_no_token(node, session):
    fingerprint = node.server.identity.fingerprint
    with pytest.raises(TokenRefusedError):
        await async_probe(session, NodeAccess(node.host, node.port, fingerprint, ""))


async def test_pairing_again_locks_the_old_client_out(node, session):
    old = await async_pair(session, node.host, node.port, node.new_code())
    async with listening(session, asdict(old)) as listener:
        await until(lambda: listener.of(Connected))
        await async_pair(session, node.host, node.port, node.new_code())
        with pytest.raises(TokenRefusedError) as refusal:
            await listener.task
    assert refusal.value.__cause__ is None


async def test_a_node_that_is_away_cannot_be_paired(node, session):
    await node.go_offline()
    with pytest.raises(CannotConnectError):
        await async_pair(session, node.host, node.port, WRONG_CODE)
    with pytest.raises(CannotConnectError, match="not valid"):
        await async_pair(session, node.host, 70000, WRONG_CODE)
