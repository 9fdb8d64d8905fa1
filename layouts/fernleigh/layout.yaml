# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
format: 1
title: Fernleigh
summary: >-
  An invented crossing station on the Oberon Tarana Heritage Railway: semaphores, a token each way, and a yard with
  hand points. There is no train detection, so the train register is how you know.
grade: 2
network: othr
location: Fernleigh
detection: false
start: "10:00"
settings: { clearanceM: 25, dwellS: 45 }

lines:
  - name: Main
    speedKmh: 40
    from: { km: 10.0, boundary: Kanangra Road }
    to: { km: 15.0, boundary: Sawpit }
    draw: [[0, 190], [1280, 190]]
  - name: Loop
    speedKmh: 20
    from: { points: "11" }
    to: { points: "13" }
    draw: [[465, 115], [825, 115]]
  - name: Shed Road
    siding: true
    speedKmh: 10
    from: { points: 12A }
    to: { km: 12.72, buffer: Shed }
    draw: [[600, 50], [880, 50]]
  - name: Goods Road
    siding: true
    speedKmh: 10
    from: { points: H1 }
    to: { km: 12.72, buffer: Goods }
    draw: [[770, 5], [880, 5]]

points:
  - { name: "11", line: Main, km: 12.25, x: 410 }
  - { name: 12A, control: "12", line: Loop, km: 12.38, x: 555 }
  - { name: 12B, control: "12", line: Shed Road, km: 12.44, x: 620, catch: true, opens: up }
  - { name: H1, line: Shed Road, km: 12.56, x: 735, hand: true }
  - { name: "13", line: Main, km: 12.75, x: 880 }

levelCrossings:
  - { name: Mill Lane, line: Main, km: 14.2, x: 1185 }

sections:
  - { name: Kanangra, working: token, line: Main, fromKm: 10.0, toKm: 12.1 }
  - { name: Sawpit, working: token, line: Main, fromKm: 12.9, toKm: 15.0 }

signals:
  - { name: "1", kind: home, form: two-lower-quadrants, line: Main, km: 12.1, x: 320, for: down, subsidiary: true }
  - { name: "3", kind: starting, line: Main, km: 12.69, x: 790, for: down }
  - { name: "5", kind: starting, line: Loop, km: 12.69, x: 790, for: down }
  - { name: "2", kind: home, form: upper-quadrant, line: Main, km: 12.9, x: 970, for: up, subsidiary: true }
  - { name: "4", kind: starting, line: Main, km: 12.31, x: 500, for: up }
  - { name: "6", kind: starting, line: Loop, km: 12.31, x: 500, for: up }
  - { name: "8", kind: shunt, line: Shed Road, km: 12.47, x: 670, for: up }
  - { name: "9", kind: not-in-use, marked: covered, line: Main, km: 12.5, x: 560, for: down }

signs:
  - { name: S1, kind: stop, line: Shed Road, km: 12.7, x: 835, for: down }
  - { name: L1, kind: landmark, line: Main, km: 11.5, x: 140, for: down }
  - { name: Y1, kind: yard-limit, line: Main, km: 12.0, x: 240, for: down }
  - { name: L2, kind: landmark, line: Main, km: 13.5, x: 1120, for: up }
  - { name: Y2, kind: yard-limit, line: Main, km: 13.0, x: 1050, for: up }

places:
  - name: Fernleigh
    tracks:
      - { name: Platform, line: Main, fromKm: 12.32, toKm: 12.68 }
      - { name: Loop, line: Loop, fromKm: 12.42, toKm: 12.68 }
  - name: Yard
    tracks:
      - { name: Shed Road, line: Shed Road, fromKm: 12.6, toKm: 12.695 }
      - { name: Goods Road, line: Goods Road, fromKm: 12.6, toKm: 12.715 }

trainTypes:
  - { name: Railmotor, lengthM: 26, speedKmh: 40, accelerationMs2: 0.35, brakingMs2: 0.55 }
  - { name: Heritage, lengthM: 85, speedKmh: 40, accelerationMs2: 0.2, brakingMs2: 0.45 }
  - { name: Works, lengthM: 45, speedKmh: 30, accelerationMs2: 0.25, brakingMs2: 0.45, use: work }

platforms:
  - { x: 610, y: 198, width: 130, height: 10 }

labels:
  - { text: FERNLEIGH, at: [675, 265], heading: true }
  - { text: Platform, at: [675, 222] }
  - { text: Loop, at: [675, 132] }
  - { text: "Token: Kanangra", at: [170, 225] }
  - { text: "Token: Sawpit", at: [1100, 145] }
