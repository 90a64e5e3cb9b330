"""python -m lexiscube"""

from lexiscube.cli import main

main()
