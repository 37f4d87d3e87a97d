"""Writes one gas with h5py in many forms, good and bad, into the current folder. Prints its values."""

import json

import h5py
import numpy as np

COUNT = 500
random = np.random.default_rng(1)
# These are exact in either precision, before and after a shift by half the box.
place = random.integers(0, 2**17, (COUNT, 3)) / 2**16
velocity = random.normal(size=(COUNT, 3)).astype("f4")
energy = random.uniform(1, 2, COUNT).astype("f4")
MASS = 1 / 64


def write(name, dtype="<f4", plural=False, header=None, libver=None, userblock=0, **storage):
    with h5py.File(f"{name}.hdf5", "w", libver=libver, userblock_size=userblock) as file:
        counts = np.array([COUNT, 3, 0, 0, 0, 0], dtype=dtype[0] + "u4")
        attributes = {
            "BoxSize": np.array(2, dtype),
            "Time": 0.5,
            "NumPart_ThisFile": counts,
            "NumPart_Total": counts,
        }
        file.create_group("Header").attrs.update(
            {**attributes, "Code": "h5py", "Periodic": True, **(header or {})}
        )
        file["PartType1/Coordinates"] = place[:3]
        gas = file.create_group("PartType0")
        file["GasParticles"] = h5py.SoftLink("/PartType0")
        fields = {"Coordinates": place, "Velocities": velocity}
        fields["InternalEnergies" if plural else "InternalEnergy"] = energy if plural else energy[:, None]
        if "MassTable" not in (header or {}):
            fields["Masses"] = np.full(COUNT, MASS)
        for field, values in fields.items():
            dataset = gas.create_dataset(field, data=values.astype(dtype), **storage)
            dataset.attrs.update({"Description": np.bytes_("long " * 40), "h-scale exponent": [0.0]})
        # Enough members and attributes that the format of HDF5 1.10 keeps them in a heap.
        for extra in range(12):
            gas[f"Extra{extra}"] = energy
            file["Header"].attrs[f"Extra{extra}"] = extra


def replace(name, field, make):
    write(name)
    with h5py.File(f"{name}.hdf5", "r+") as file:
        del file["PartType0"][field]
        make(file["PartType0"], field)


def virtual(gas, field):
    layout = h5py.VirtualLayout((COUNT,), "f4")
    layout[:] = h5py.VirtualSource("part.hdf5", field, (COUNT,))
    gas.create_virtual_dataset(field, layout)


packed = {"chunks": True, "compression": "gzip", "shuffle": True, "fletcher32": True}
write("plain")
write("swift", "<f8", plural=True, header={"BoxSize": [2.0] * 3, "Dimension": [3]}, **packed)
write("gadget", ">f4", header={"MassTable": np.array([MASS, 1, 0, 0, 0, 0], ">f8")}, **packed)
write("heaped", ">f8", libver=("v110", "v110"), userblock=512, **packed)
write("latest", libver="latest", **packed)
write("lzf", compression="lzf")

replace(
    "filter",
    "Masses",
    lambda gas, field: gas.create_dataset(
        field, (COUNT,), "f4", compression=32015, allow_unknown_filter=True
    ),
)
replace(
    "chunk",
    "Masses",
    lambda gas, field: gas.create_dataset(
        field, (COUNT,), "f4", chunks=(2**29,), maxshape=(None,), compression=1
    ),
)
replace(
    "count",
    "Coordinates",
    lambda gas, field: gas.create_dataset(field, (10**10, 3), "f4", chunks=(1000, 3), compression=1),
)
replace("virtual", "Masses", virtual)
replace(
    "checksum",
    "Masses",
    lambda gas, field: gas.create_dataset(field, data=np.full(COUNT, MASS), fletcher32=True),
)
with h5py.File("checksum.hdf5") as file:
    offset = file["PartType0/Masses"].id.get_chunk_info(0).byte_offset
with open("checksum.hdf5", "r+b") as file:
    file.seek(offset + 3)
    file.write(b"\x01")

print(
    json.dumps(
        {
            "y": (place[:, 1] - 1).tolist(),
            "vz": velocity[:, 2].tolist(),
            "u": energy.tolist(),
            "m": [MASS] * COUNT,
        }
    )
)
