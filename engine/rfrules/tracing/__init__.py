"""Write down what an evaluation did, as the record of an assessment."""
