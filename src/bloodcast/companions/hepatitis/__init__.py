"""Hepatitis: undiagnosed carriers, the natural history of infection, and residual transfusion risk."""
