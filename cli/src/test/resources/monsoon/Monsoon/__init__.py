"""A stand-in for PyMonsoon, with a monitor that supplies 3.5 V and 100 mA.

As with the real one, the monitor goes on sampling when a program dies, and then refuses to start;
messages go to standard output; times are seconds; and the channels' lengths may differ. The file
"sampling" in the working folder is the monitor's state, and "starts" counts its starts.
"""
import pathlib
import time
import types

SAMPLING = pathlib.Path("sampling")


class _Monitor:
    def setup_usb(self, serialno=None):
        found = serialno in (None, "12345")
        self.Protocol = types.SimpleNamespace(DEVICE=object() if found else None)
        print("Warning:  Detected firmware revision 29" if found else "Unable to find device")

    def StartSampling(self):
        if SAMPLING.exists():
            self.stopSampling()
            raise ValueError("the monitor is sampling already")
        SAMPLING.touch()
        with open("starts", "a") as starts:
            print("start", file=starts)

    def stopSampling(self):
        SAMPLING.unlink(missing_ok=True)


class _Engine:
    def __init__(self, monitor):
        self.monitor = monitor
        self.talks = True

    def ConsoleOutput(self, talks):
        self.talks = talks

    def periodicStartSampling(self):
        self.start = time.time()
        self.monitor.StartSampling()
        return [[] for _ in range(6)]

    def periodicCollectSamples(self, samples=100):
        time.sleep(samples / 5000)
        if self.talks:
            print("Main Current: 100.0")
        now = time.time() - self.start
        return [[now] * samples, [100.0] * (samples - 1), [], [], [3.5] * (samples + 2), []]


HVPM = LVPM = types.SimpleNamespace(Monsoon=_Monitor)
sampleEngine = types.SimpleNamespace(
    SampleEngine=_Engine,
    channels=types.SimpleNamespace(timeStamp=0, MainCurrent=1, MainVoltage=4),
)
