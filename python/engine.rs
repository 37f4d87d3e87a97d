//! `glassbox._engine`: carries JSON text and bytes between Python and the engine, and lets Python watch long work.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use glassbox_sph::binding::{self, Watch};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict};

/// How often Python gets to show progress and to hear of Ctrl-C.
const LOOK_EVERY: Duration = Duration::from_millis(50);

pyo3::create_exception!(_engine, Refusal, PyException, "An error of the engine's, described in JSON.");

fn refusal(binding::Refusal(json): binding::Refusal) -> PyErr {
    Refusal::new_err(json)
}

/// Does `work` on another thread, since Python hears signals only on its main one. An exception from Ctrl-C or from
/// `show` ends the work after the step in hand.
fn watched<T: Send>(
    py: Python,
    show: &Py<PyAny>,
    work: impl FnOnce(Watch) -> Result<T, binding::Refusal> + Send,
) -> PyResult<T> {
    let (latest, cancelled) = (Mutex::new(None), AtomicBool::new(false));
    let progress = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    let watch = |words: String, fraction: f64| {
        *progress() = Some((words, fraction));
        !cancelled.load(Ordering::Relaxed)
    };
    let look = |py: Python| {
        py.check_signals()?;
        let news = progress().take();
        news.map_or(Ok(()), |news| show.call1(py, news).map(drop))
    };
    py.detach(|| {
        std::thread::scope(|scope| {
            let (working, ended) = channel::<()>();
            let worker = scope.spawn(|| {
                let _working = working;
                work(&watch)
            });
            while ended.recv_timeout(LOOK_EVERY) == Err(RecvTimeoutError::Timeout) {
                Python::attach(look).inspect_err(|_| cancelled.store(true, Ordering::Relaxed))?;
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(refusal)
        })
    })
}

#[pyfunction]
fn run<'py>(py: Python<'py>, request: &str, show: Py<PyAny>) -> PyResult<(String, Bound<'py, PyDict>)> {
    let finished = watched(py, &show, |watch| binding::run(request, watch))?;
    let particles = PyDict::new(py);
    for (name, bytes) in finished.particles {
        particles.set_item(name, PyByteArray::new(py, &bytes))?;
    }
    Ok((finished.json, particles))
}

#[pyfunction]
fn sweep(py: Python, request: &str, out: Option<PathBuf>, show: Py<PyAny>) -> PyResult<String> {
    watched(py, &show, |watch| binding::sweep(request, out.as_deref(), watch))
}

#[pyfunction]
fn kernel(argument: &str) -> PyResult<String> {
    binding::kernel(argument).map_err(refusal)
}

#[pyfunction]
fn command(arguments: Vec<OsString>) -> u8 {
    glassbox_sph::cli::main(arguments)
}

#[pymodule]
mod _engine {
    #[pymodule_export]
    use super::{Refusal, command, kernel, run, sweep};

    #[pymodule_export]
    const VERSION: &str = glassbox_sph::binding::VERSION;
}
