"""The parts of publish.py. Synth copies them beside it."""
