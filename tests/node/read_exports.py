"""Reads the exports in this folder with pynbody, Sarracen and h5py, and prints what they saw as JSON."""

import json
import warnings

warnings.simplefilter("ignore")

import h5py
import numpy
import pynbody
import sarracen

MOTION = {name: name for name in ["x", "y", "z", "vx", "vy", "vz", "rho"]}


def columns(source, names):
    return {ours: [float(value) for value in source[theirs]] for ours, theirs in names.items()}


snapshot = pynbody.load("snap.tipsy")
gas, _dark, _stars = sarracen.read_gasoline("snap.tipsy")
table = sarracen.read_csv("snap.csv")
hdf5 = h5py.File("snap.hdf5")
header, stored = hdf5["Header"].attrs, hdf5["PartType0"]
centred = stored["Coordinates"][:] - header["BoxSize"] / 2
fields = {
    **stored,
    **dict(zip("xyz", centred.T, strict=True)),
    **dict(zip(["vx", "vy", "vz"], stored["Velocities"][:].T, strict=True)),
}

# The recipe of docs/files.md.
param = snapshot._paramfile
energy = snapshot.gas["temp"].view(numpy.ndarray) / (float(param["dConstGamma"]) - 1)
box = [float(param[f"d{axis}Period"]) for axis in "xyz"]

seen = {
    "h5py": columns(fields, {**MOTION, "rho": "Density", "m": "Masses", "u": "InternalEnergy"}),
    "pynbody": columns(snapshot.gas, {**MOTION, "m": "mass", "h": "smooth", "T": "temp"}),
    "sarracenTipsy": columns(gas, {**MOTION, "m": gas.mcol, "h": gas.hcol, "T": "tempg"}),
    "sarracenCsv": columns(table, {**MOTION, "m": table.mcol, "h": table.hcol, "u": "u", "P": "P"}),
}
facts = {
    "recipe": {"energy": energy.tolist(), "box": box},
    "times": [float(snapshot.properties["time"]), gas.params["time"], header["Time"][0]],
    "dimensions": [gas.get_dim(), table.get_dim(), int(header["Dimension"][0])],
}
print(json.dumps({"seen": seen, **facts}))
