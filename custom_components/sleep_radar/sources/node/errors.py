"""What can go wrong between Home Assistant and a node."""


class NodeError(Exception):
    """Any failure to talk to a node. The message holds no secret and no address."""


class CannotConnectError(NodeError):
    """The node is away or talks nonsense. It is worth trying again."""


class IncompatibleNodeError(NodeError):
    """The node speaks another version of the wire format."""


class NodeAuthError(NodeError):
    """Only pairing again can help."""


class TokenRefusedError(NodeAuthError):
    """The node has been paired with something else since."""


class CertificateChangedError(NodeAuthError):
    """What answers is not the node that was paired. It was told nothing."""


class WrongCodeError(NodeError):
    """The pairing code is wrong, or something sits between us and the node."""


class PairingClosedError(NodeError):
    """The node has no pairing code: none was made, or it is used or too old."""


class TooManyAttemptsError(NodeError):
    """The node takes no more pairing codes for a minute."""
