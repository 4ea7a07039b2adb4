"""What ``classify``, ``separability``, ``optimize`` and ``discriminate`` share."""
