"""The Coq proofs, in coq/, and the Python that runs and audits them. Start at audit.py."""
