"""Subscribes to a kernel's outputs on a loopback port, many times, and prints each different thing that came of it."""
import socket
import sys

# ZeroMQ's wire format, sent in one piece so that the subscription is there as soon as the connection is accepted.
GREETING = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
READY = b"\x04\x19\x05READY\x0bSocket-Type\0\0\0\x03SUB"
SUBSCRIBE = b"\x00\x01\x01"


def listen(address):
    with socket.create_connection((address, int(sys.argv[1])), timeout=600) as connection:
        connection.sendall(GREETING + READY + SUBSCRIBE)
        received = b""
        while more := connection.recv(4096):
            received += more
            if b"<IDS|MSG>" in received:
                return "heard"
        return "dropped"


addresses = ["127.0.0.1", "::ffff:127.0.0.1"] if socket.has_dualstack_ipv6() else ["127.0.0.1"]
print(*{listen(address) for address in 20 * addresses})
