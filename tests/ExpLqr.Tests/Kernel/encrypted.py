"""Runs cells over CurveZMQ, which takes jupyter_client 8.10. The current folder is a course's notebooks/."""
import zmq
from jupyter_client.manager import KernelManager

from editor import PATIENCE

manager = KernelManager(kernel_name=".net-csharp", transport_encryption="required")
manager.start_kernel()
client = manager.client()
try:
    with zmq.Context() as context, context.socket(zmq.SUB) as keyless:
        keyless.linger = 0
        keyless.subscribe(b"")
        keyless.connect(f"tcp://{manager.ip}:{manager.iopub_port}")
        client.start_channels()
        client.wait_for_ready(timeout=PATIENCE)
        shown = []
        client.execute_interactive(f'"{"x" * 200_000}".ToUpper()', timeout=PATIENCE, output_hook=shown.append)
        assert [message["content"]["data"] for message in shown if message["msg_type"] == "execute_result"] == [{"text/plain": "X" * 200_000}]
        assert client.hb_channel.is_beating()
        assert not keyless.poll(500)
finally:
    client.stop_channels()
    manager.shutdown_kernel()
