"""Loads the HDF5 files named as arguments by the recipes of docs/files.md. Prints what each tool saw."""

import json
import sys
import warnings

warnings.simplefilter("ignore")

import h5py
import numpy
import pynbody
import swiftsimio
import yt

yt.set_log_level("error")


def seen(box, radius, mass, time):
    return {name: numpy.asarray(value, float).tolist() for name, value in locals().items()}


def load(name):
    with h5py.File(name) as file:
        box, gamma = file["Header"].attrs["BoxSize"], file["HydroScheme"].attrs["Kernel gamma"]
        time = file["Header"].attrs["Time"][0]

    data = swiftsimio.load(name)
    in_swiftsimio = seen(
        data.metadata.boxsize, gamma * data.gas.smoothing_lengths, data.gas.masses, data.metadata.time
    )

    # A cube needs no bounding box.
    options = {} if len(set(box)) == 1 else {"bounding_box": [[0, side] for side in box]}
    ds = yt.load(name, unit_base={"length": (1, "cm"), "mass": (1, "g"), "velocity": (1, "cm/s")}, **options)

    def radius(field, data):
        return gamma * data["PartType0", "SmoothingLength"]

    ds.add_field(
        ("PartType0", "smoothing_length"), radius, "particle", units="code_length", force_override=True
    )
    gas = ds.all_data()
    in_yt = seen(
        ds.domain_width.to("cm"), gas["gas", "smoothing_length"].to("cm"), gas["gas", "mass"], ds.current_time
    )

    snap = pynbody.load(name)
    snap.gas["smooth"] *= gamma / 2
    in_pynbody = seen(
        box if options else [float(snap.properties["boxsize"].in_units(snap["pos"].units))] * 3,
        2 * snap.gas["smooth"],
        snap.gas["mass"],
        time,
    )
    return {"swiftsimio": in_swiftsimio, "yt": in_yt, "pynbody": in_pynbody}


print(json.dumps([load(name) for name in sys.argv[1:]]))
