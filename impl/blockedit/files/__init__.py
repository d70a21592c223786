"""Reading inputs and writing outputs, so that no failure leaves a wrong or partial file."""
