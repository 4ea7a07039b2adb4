def object_cases():
    return []
