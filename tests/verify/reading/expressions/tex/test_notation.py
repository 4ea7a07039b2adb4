"""House styles of the literature, each beside the operator that it means."""

import pytest

from causalspec.verify import InputError, load


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (r"In the order $A_I B_I A_O B_O$, take \[ W = (IIII + IZXI)/4 \]", "(IIII + IXZI)/4"),
        (r"\[ W = (IIII + IZXI)/4, \] where the order is $A_I$, $B_I$, $A_O$ and $B_O$.", "(IIII + IXZI)/4"),
        (r"In order to use $A_I B_I A_O B_O$, take \[ W = (IIII + IZXI)/4 \]", "(IIII + IZXI)/4"),
        (r"The order is $A_I B_I A_O B_O$. \[ W^{A_I A_O B_I B_O} = (IIII + IZXI)/4 \]", "(IIII + IZXI)/4"),
        (r"Z \otimes (X \otimes Y)^{A_O B_I} \otimes \id", "ZXYI"),
        (r"Z \otimes X \otimes Y^{B_I} \otimes Z", "ZXYZ"),
        (r"\bigotimes_{k=1}^{2} Z^{O_k} \otimes X^{I_1} \otimes Y^{I_2}", "XZYZ"),
        (r"\vec\sigma^{A_I} \cdot \vec\sigma^{A_O}", "XX + YY + ZZ"),
        (r"|x_-\rangle^{A_I} |{\downarrow}\rangle^{A_O}", "(II - XI - IZ + XZ)/4"),
        (r"|V\rangle^{A_I} |z_+\rangle^{A_O}", "|10><10|"),
        (r"\id^{A_{IO} B_{IO}} / 4", "IIII/4"),
        (r"Let $|u\rangle = |0\rangle^{A_I}$. \[ |w\rangle = |u\rangle |1\rangle^{A_O} \]", "|01><01|"),
    ],
)
def test_the_wires_that_were_meant(text, meant):
    assert load(text).operator == load(meant).operator


@pytest.mark.parametrize(
    "text",
    [
        r"\newcommand{\eq}[1]{\begin{align}#1\end{align}} \eq{W &= {IIII}/4 \\ &- IZZI/4}",
        r"\newcommand{\eq}[2]{\begin{equation}\label{#1} #2 \end{equation}} \eq{a}{W = (IIII - IZZI)/4}",
        r"\newenvironment{eqs}{\[\begin{split}}{\end{split}\]} \begin{eqs} W = (IIII - IZZI)/4 \end{eqs}",
        r"\def\b{\begin{equation}\begin{split}} \def\e{\end{split}\end{equation}} \b W = (IIII - IZZI)/4 \e",
        r"\begin{align} W &= (IIII - IZZI)/4 & V &= IIII/4 \end{align}",
        r"\[ W = (IIII - IZZI)/4 \hspace{1cm} V = IIII/4 \]",
        r"\begin{align} W = IIII/4 - \nonumber \\ & - IZZI/4 \end{align}",
        r"\begin{align} W = IIII/4 - I \otimes Z \otimes \\ \otimes Z \otimes I/4 \end{align}",
        r"\[ \begin{array}{rcl} W &=& IIII/4 \\ && - IZZI/4 \end{array} \]",
        r"\[ \fl W \vcentcolon= {1 \over 4} IIII - \case{1}{4} IZZI . \footnote{So.} \]",
        r"\[ \resizebox{\hsize}{!}{$W = (IIII - IZZI)/4$} \]",
        r"\[ W = ({\rm 1\hspace{-0.9mm}l} - Z^{A_O} Z^{B_I})/4 \quad (A \prec B) \]",
        r"\[ {W}^{{A}_{I}{A}_{O}{B}_{I}{B}_{O}} =({{\mathbb{1}}}-{\sigma }_{z}^{{A}_{O}}{\sigma}_{z}^{{B}_{I}})/4 \]",
    ],
)
def test_typesetting_changes_nothing(text):
    assert str(load(text, variable="W")) == "(IIII - IZZI)/4"


def test_kets_that_name_orders():
    assert load(r"|B \prec A\rangle^F").operator == load(r"|1\rangle^F").operator
    assert load(r"|(2,1,3)\rangle^F").operator == load(r"|2\rangle^F", dims=(6, 1), names="F").operator


def test_a_label_out_of_its_place_settles_nothing():
    with pytest.raises(InputError, match="Label both"):
        load(r"Z \otimes X \otimes Y^{A_O} \otimes Z")
