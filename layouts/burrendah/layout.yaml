# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
format: 1
title: Burrendah to the border
summary: >-
  An invented country line on ARTC: a bank with a tonnage signal, single lights and semaphores, two token sections
  with an unattended loop between them, and Train Order territory up to a control boundary.
grade: 4
network: artc
location: Burrendah
form: single-light
start: "10:00"
settings: { overlapM: 200, sightingM: 500 }

# The line is drawn in two rows, and runs on from the end of the first to the start of the second.
lines:
  - name: Main
    speedKmh: 80
    from: { km: 400.0, boundary: Mogara }
    to: { km: 422.0, boundary: Wirrinya }
    grades: [{ fromKm: 401.3, toKm: 404.2, oneIn: 80, rises: down }]
    undetected: [{ fromKm: 407.4, toKm: 422.0 }]
    draw: [[0, 100], [1280, 100], [0, 270, gap], [1280, 270]]
  - name: Burrendah Loop
    speedKmh: 35
    from: { points: "11" }
    to: { points: "13" }
    draw: [[640, 35], [900, 35]]
  - name: Nulla Loop
    speedKmh: 25
    from: { points: N1 }
    to: { points: N2 }
    undetected: [{ fromKm: 410.0, toKm: 412.0 }]
    draw: [[190, 205], [370, 205]]

points:
  - { name: "11", line: Main, km: 406.0, at: [595, 100] }
  - { name: "13", line: Main, km: 407.1, at: [945, 100] }
  - { name: N1, line: Main, km: 410.2, at: [145, 270], hand: true }
  - { name: N2, line: Main, km: 411.2, at: [415, 270], hand: true }

levelCrossings:
  - { name: Stock Route, line: Main, km: 408.6, at: [1170, 100] }

sections:
  - { name: Burrendah-Nulla, working: token, line: Main, fromKm: 407.4, toKm: 410.0 }
  - { name: Nulla-Tarlo, working: token, line: Main, fromKm: 411.4, toKm: 413.6 }
  - { name: Tarlo-Border, working: train-order, line: Main, fromKm: 414.8, toKm: 421.0 }

signals:
  - { name: "401.2", kind: automatic, line: Main, km: 401.2, at: [110, 100], for: down, tonnage: B1 }
  - { name: "402.8", kind: automatic, line: Main, km: 402.8, at: [225, 100], for: down, medium: true }
  - { name: B1, kind: outer-home, line: Main, km: 404.5, at: [388, 100], for: down, pSign: true }
  - { name: B3R, kind: repeater, form: banner-repeater, repeats: B3, line: Main, km: 405.3, at: [462, 100], for: down }
  - { name: B1R, kind: repeater, form: position-light-repeater, repeats: B1, line: Main, km: 404.1, at: [315, 100], for: down }
  - { name: B3, kind: home, line: Main, km: 405.7, at: [535, 100], for: down, subsidiary: true, medium: true, lowSpeed: true }
  - { name: B5, kind: starting, form: upper-quadrant, line: Main, km: 406.98, at: [870, 100], for: down, subsidiary: true }
  - { name: B7, kind: starting, form: lower-quadrant, line: Burrendah Loop, km: 406.98, at: [870, 35], for: down }
  - { name: B9, kind: not-in-use, marked: turned, form: lower-quadrant, line: Main, km: 406.5, at: [760, 100], for: down }

  - { name: B2, kind: home, form: two-lower-quadrants, line: Main, km: 407.4, at: [1020, 100], for: up, subsidiary: true }
  - { name: B2D, kind: distant, form: upper-quadrant, repeats: B2, line: Main, km: 408.1, at: [1090, 100], for: up }
  - { name: B4, kind: starting, line: Main, km: 406.12, at: [675, 100], for: up }
  - { name: B6, kind: starting, line: Burrendah Loop, km: 406.12, at: [675, 35], for: up }

  - { name: NH1, kind: home, form: lower-quadrant, unattended: true, line: Main, km: 410.0, at: [70, 270], for: down }
  - { name: NS3, kind: starting, form: lower-quadrant, unattended: true, line: Main, km: 411.08, at: [340, 270], for: down }
  - { name: NS5, kind: starting, form: lower-quadrant, unattended: true, line: Nulla Loop, km: 411.08, at: [340, 205], for: down }
  - { name: NH2, kind: home, form: lower-quadrant, unattended: true, line: Main, km: 411.4, at: [480, 270], for: up }
  - { name: NS4, kind: starting, form: lower-quadrant, unattended: true, line: Main, km: 410.32, at: [220, 270], for: up }
  - { name: NS6, kind: starting, form: lower-quadrant, unattended: true, line: Nulla Loop, km: 410.32, at: [220, 205], for: up }
  - { name: TS4, kind: starting, form: lower-quadrant, unattended: true, line: Main, km: 413.6, at: [600, 270], for: up }

signs:
  - { name: BS, kind: shunt-limit, line: Main, km: 407.35, at: [1000, 100], for: down }
  - { name: BL, kind: landmark, line: Main, km: 409.0, at: [1225, 100], for: up }
  - { name: NL, kind: landmark, line: Main, km: 409.2, at: [1240, 100], for: down }
  - { name: T1, kind: yard-limit-permissive, line: Main, km: 413.6, at: [600, 270], for: down }
  - { name: T3, kind: yard-limit-order, line: Main, km: 414.8, at: [780, 270], for: down }
  - { name: T2, kind: yard-limit-absolute, line: Main, km: 414.8, at: [780, 270], for: up }
  - { name: YL, kind: location, line: Main, km: 416.8, at: [880, 270], for: down }
  - { name: Y1, kind: yard-limit-order, line: Main, km: 417.6, at: [950, 270], for: down }
  - { name: Y3, kind: yard-limit-departure, line: Main, km: 418.4, at: [1070, 270], for: down }
  - { name: Y2, kind: yard-limit-order, line: Main, km: 418.4, at: [1070, 270], for: up }
  - { name: End, kind: control-boundary, line: Main, km: 421.0, at: [1190, 270], for: down }
  - { name: Begin, kind: control-boundary, line: Main, km: 421.0, at: [1190, 270], for: up }

places:
  - name: Burrendah
    tracks:
      - { name: Main, line: Main, fromKm: 406.13, toKm: 406.97 }
      - { name: Loop, line: Burrendah Loop, fromKm: 406.13, toKm: 406.97 }
  - name: Nulla
    tracks:
      - { name: Main, line: Main, fromKm: 410.33, toKm: 411.07 }
      - { name: Loop, line: Nulla Loop, fromKm: 410.33, toKm: 411.07 }
  - name: Tarlo
    tracks:
      - { name: Platform, line: Main, fromKm: 413.61, toKm: 414.79 }

trainTypes:
  - { name: Railcar, lengthM: 50, speedKmh: 100, accelerationMs2: 0.6, brakingMs2: 0.7 }
  - { name: Wheat, lengthM: 700, speedKmh: 70, accelerationMs2: 0.16, brakingMs2: 0.32, prescribed: true }
  - { name: Ballast, lengthM: 180, speedKmh: 60, accelerationMs2: 0.3, brakingMs2: 0.4, use: work }
  - { name: Hi-rail, lengthM: 7, speedKmh: 40, accelerationMs2: 0.7, brakingMs2: 0.8, use: vehicle }

labels:
  - { text: continues below, at: [1225, 140] }
  - { text: from above, at: [40, 300] }
  - { text: BURRENDAH, at: [770, 155], heading: true }
  - { text: Rising 1 in 80, at: [250, 125] }
  - { text: "Token: Burrendah-Nulla", at: [1165, 50] }
  - { text: NULLA, at: [280, 325], heading: true }
  - { text: "Token: Nulla-Tarlo", at: [520, 215] }
  - { text: TARLO, at: [690, 325], heading: true }
  - { text: Train Order territory, at: [1010, 215] }
  - { text: YARRAN, at: [1010, 325], heading: true }
