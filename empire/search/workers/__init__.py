"""Where many runs are played at once: in local processes, or on a Dask cluster."""
