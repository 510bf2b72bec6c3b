"""The notebooks as a whole: opening them in JupyterLab, and exporting them."""
