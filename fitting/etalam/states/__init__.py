"""Densities and derivatives from the equation of state. The only room that imports CoolProp."""
