import pytest
from CoolProp.CoolProp import PropsSI

import etalam
from etalam import InputError

PROPANE, T, P = "ATUOYWHBWRKTHZ-UHFFFAOYSA-N", "Temperature, K", "Pressure, kPa"
EXPANDED = "<CombinedUncertainty><nCombExpandUncertValue>2e-6</nCombExpandUncertValue></CombinedUncertainty>"


def block(state, constraints=(), name="Viscosity, Pa*s", phases=("Liquid",), components=(1,), terms="", spread=""):
    def typed(kind):
        return f"<eAny>{kind}</eAny>"

    numbered = list(enumerate(state.items(), 1))
    return (
        "<PureOrMixtureData>"
        + "".join(f"<Component><RegNum><nOrgNum>{n}</nOrgNum></RegNum></Component>" for n in components)
        + f"<Property><nPropNumber>1</nPropNumber><G><ePropName>{name}</ePropName></G>"
        + f"<PropPhaseID><ePropPhase>{phases[0]}</ePropPhase></PropPhaseID>{terms}</Property>"
        + "".join(f"<PhaseID><ePhase>{phase}</ePhase></PhaseID>" for phase in phases)
        + "".join(
            f"<Constraint><ID><ConstraintType>{typed(k)}</ConstraintType></ID><nConstraintValue>{v}</nConstraintValue></Constraint>"
            for k, v in constraints
        )
        + "".join(
            f"<Variable><nVarNumber>{n}</nVarNumber><ID><VariableType>{typed(k)}</VariableType></ID></Variable>"
            for n, (k, _) in numbered
        )
        + "<NumValues>"
        + "".join(
            f"<VariableValue><nVarNumber>{n}</nVarNumber><nVarValue>{v}</nVarValue></VariableValue>"
            for n, (_, v) in numbered
        )
        + f"<PropertyValue><nPropNumber>1</nPropNumber><nPropValue>1e-4</nPropValue>{spread}</PropertyValue>"
        + "</NumValues></PureOrMixtureData>"
    )


def report(*blocks):
    compounds = "".join(
        f"<Compound><RegNum><nOrgNum>{n}</nOrgNum></RegNum><sStandardInChIKey>{key}</sStandardInChIKey><sCommonName>{name}</sCommonName></Compound>"
        for n, (key, name) in enumerate([(PROPANE, "dimethylmethane"), ("AAAAAAAAAAAAAA-UHFFFAOYSA-N", "ethane")], 1)
    )
    citation = "<Citation><sAuthor>Müller, A.[Anna]</sAuthor><yrPubYr>2001</yrPubYr></Citation>"
    return f'<DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">{citation}{compounds}{"".join(blocks)}</DataReport>'


def test_constraints_saturation_density_and_kinematic_viscosity(write):
    text = report(
        block({T: 300}, [(P, 5000)]),
        block({T: 300}, phases=("Liquid", "Gas")),
        block({"Amount density, mol/m3": 100, T: 300}, phases=("Gas",)),
        block({P: 5000, T: 300}, name="Kinematic viscosity, m2/s"),
    )
    points = etalam.show(write("a.xml", text))
    compressed, saturated = PropsSI("D", "T", 300, "P", 5e6, "propane"), PropsSI("D", "T", 300, "Q", 0, "propane")
    assert points["rho_kg_m3"].tolist() == pytest.approx([compressed, saturated, 4.409562, compressed])
    assert points["value"].tolist() == pytest.approx([1e-4, 1e-4, 1e-4, 1e-4 * compressed])
    assert set(points["source"]) == {"muller-2001"}


@pytest.mark.parametrize(
    ("terms", "spread", "expected"),
    [
        (
            "<CombinedUncertainty><nCombUncertLevOfConfid>95</nCombUncertLevOfConfid></CombinedUncertainty>",
            EXPANDED,
            0.01,
        ),
        (
            "<CombinedUncertainty><nCombUncertLevOfConfid>99</nCombUncertLevOfConfid></CombinedUncertainty>",
            EXPANDED,
            0.02 / 2.5758,
        ),
        ("<CombinedUncertainty><nCombCoverageFactor>4</nCombCoverageFactor></CombinedUncertainty>", EXPANDED, 0.005),
        ("", "<PropUncertainty><nStdUncertValue>3e-6</nStdUncertValue></PropUncertainty>", 0.03),
    ],
)
def test_an_uncertainty_becomes_a_standard_one(terms, spread, expected, write):
    points = etalam.show(write("a.xml", report(block({T: 300, P: 5000}, terms=terms, spread=spread))))
    assert points["u_rel"].item() == pytest.approx(expected, rel=1e-4)


def test_what_is_passed_over_is_counted(write):
    state = {T: 300, P: 5000}
    text = report(
        block(state),
        block(state, components=(1, 2)),
        block(state, name="Mass density, kg/m3"),
        block(state, components=(2,)),
    )
    with pytest.warns(etalam.EtalamWarning) as said:
        assert len(etalam.show(write("a.xml", text))) == 1
    messages = " ".join(str(warning.message) for warning in said)
    # The second compound calls itself ethane, but its InChIKey says otherwise.
    assert "mixtures (1 point), mass density (1 point)" in messages
    assert "ethane, not in CoolProp (1 point)" in messages


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (report(block({T: "warm", P: 1})), "data set 1, point 1: <nVarValue> holds 'warm'"),
        (report(block({T: 300}, name="Mass density, kg/m3")), "no pure-fluid viscosity or conductivity"),
        (report(block({T: 300}))[:-30], "not well-formed"),
        ('<?xml version="1.0"?><html/>', "not ThermoML"),
    ],
)
def test_a_faulty_file_is_a_clear_error(text, message, write):
    with pytest.raises(InputError, match=message):
        etalam.show(write("a.xml", text))
