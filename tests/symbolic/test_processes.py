import numpy as np
import zoo
from exact_samples import close

from causalspec import Layout, symbolic
from causalspec.proofs_checks import printed
from causalspec.symbolic import processes


def test_built_in_processes_are_the_printed_ones():
    assert processes.ocb() == printed.exact(printed.OCB) != processes.gyni() == printed.exact(printed.GYNI)
    assert all(symbolic.is_valid(build()) for build in processes.BUILT_IN.values())


def test_the_switch_and_the_lugano_process_are_those_built_in_numpy():
    assert close(processes.switch(), zoo.switch()[0]) and processes.switch().layout.dims == (2, 2, 2, 2, 2, 1)
    assert close(processes.lugano(), zoo.lugano()[0])


def test_a_classical_process_and_white_noise_on_unequal_wires():
    layout, wanted = Layout((2, 3, 3, 1)), np.zeros((2, 3, 3, 1))
    wanted[1, [0, 1, 2], [1, 2, 0]] = 1
    assert close(processes.classical(lambda a, b: (1, (a + 1) % 3), layout), np.diag(wanted.ravel()))
    assert close(processes.white_noise(layout), np.eye(18) / 6)
