# Written by Glassbox 0.2.0, which used GDSPH with the kernel O32.
# For SWIFT with SPHENIX: swift --hydro THIS_FILE. Set the units to those that the particles are in.
# Configure SWIFT with --with-kernel=wendland-C2 --with-hydro-dimension=3 --with-adiabatic-index=5/3.
# SWIFT lacks this run's kernel, and a glass is relaxed only for the kernel that made it.
# The box is too thin for SWIFT, which needs each side to pass 3.3 kernel radii.
# SWIFT's alpha is held at 0.5, but its viscosity has another form, with Balsara's limiter and a beta of 3
#   alpha.
# SWIFT runs its own conduction in place of the diffusion of 0.05.

InternalUnitSystem:
  UnitMass_in_cgs: 1
  UnitLength_in_cgs: 1
  UnitVelocity_in_cgs: 1
  UnitCurrent_in_cgs: 1
  UnitTemp_in_cgs: 1

InitialConditions:
  file_name: ./run.hdf5
  periodic: 1

TimeIntegration:
  time_begin: 0.0350438142195344
  time_end: 1.0
  dt_min: 9.649561857804656e-11
  dt_max: 0.009649561857804656

Snapshots:
  basename: run
  time_first: 0.0350438142195344
  delta_time: 0.2412390464451164

Statistics:
  time_first: 0.0350438142195344
  delta_time: 0.009649561857804656

Scheduler:
  max_top_level_cells: 12

SPH:
  resolution_eta: 1.017040
  CFL_condition: 0.1
  viscosity_alpha: 0.5
  viscosity_alpha_min: 0.5
  viscosity_alpha_max: 0.5
