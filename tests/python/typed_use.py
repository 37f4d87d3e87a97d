"""mypy checks this. An ignored error that does not occur fails it too, so the types cannot decay to Any."""

import glassbox

run = glassbox.run("gresho", nx=32, until=1, every=0.1)
densest: float = run.particles["rho"].max().item()
errors = glassbox.sweep("gresho", vary={"nx": [16, 32]}, seeds=4).error["l1"]
glassbox.Sim(problem="gresho", dimensions=2).update(kernel="C2")

glassbox.run(until="soon")  # type: ignore[arg-type]
glassbox.sweep(vary=["nx"])  # type: ignore[arg-type]
print(run.reports)  # type: ignore[attr-defined]
print(glassbox.Simulation)  # type: ignore[attr-defined]
