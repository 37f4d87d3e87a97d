"""Reads snap.tipsy and snap.csv in the current folder with pynbody and Sarracen, and prints what they saw as JSON."""

import json
import warnings

warnings.simplefilter("ignore")

import pynbody
import sarracen

MOTION = {name: name for name in ["x", "y", "z", "vx", "vy", "vz", "rho"]}


def columns(source, names):
    return {ours: [float(value) for value in source[theirs]] for ours, theirs in names.items()}


snapshot = pynbody.load("snap.tipsy")
gas, _dark, _stars = sarracen.read_gasoline("snap.tipsy")
table = sarracen.read_csv("snap.csv")

seen = {
    "pynbody": columns(snapshot.gas, {**MOTION, "m": "mass", "h": "smooth", "T": "temp"}),
    "sarracenTipsy": columns(gas, {**MOTION, "m": gas.mcol, "h": gas.hcol, "T": "tempg"}),
    "sarracenCsv": columns(table, {**MOTION, "m": table.mcol, "h": table.hcol, "u": "u", "P": "P"}),
}
facts = {"times": [float(snapshot.properties["time"]), gas.params["time"]], "dimensions": [gas.get_dim(), table.get_dim()]}
print(json.dumps({"seen": seen, **facts}))
