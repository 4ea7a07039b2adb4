"""The paper's claims, certificates and their checker. Internal: users go through ``causalspec.verify``."""
