"""What training, evaluating and timing the sound model have in common."""
