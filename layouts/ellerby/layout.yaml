# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
format: 1
title: Ellerby
summary: An invented double-line station with a down refuge loop. In a class it adjoins Kurrabin Junction.
grade: 2
network: artc
location: Ellerby
start: "05:52"

lines:
  - name: Down Main
    traffic: down
    speedKmh: 115
    from: { km: 187.0, boundary: From Moorlands, neighbour: Moorlands }
    to: { km: 195.4, boundary: To Kurrabin, neighbour: Kurrabin }
    draw: [[0, 140], [1280, 140]]
  - name: Up Main
    traffic: up
    speedKmh: 115
    from: { km: 187.0, boundary: To Moorlands, neighbour: Moorlands }
    to: { km: 195.0, boundary: From Kurrabin, neighbour: Kurrabin }
    draw: [[0, 220], [1280, 220]]
  - name: Down Refuge
    traffic: down
    speedKmh: 35
    from: { points: "41" }
    to: { points: "42" }
    draw: [[480, 60], [820, 60]]

points:
  - { name: "41", line: Down Main, km: 189.8, x: 420 }
  - { name: "42", line: Down Main, km: 191.8, x: 880 }

signals:
  - { name: "187.6", kind: automatic, line: Down Main, km: 187.6, x: 130, for: down, medium: true }
  - { name: "1", kind: home, line: Down Main, km: 189.3, x: 310, for: down }
  - { name: "3", kind: starting, line: Down Main, km: 191.6, x: 780, for: down }
  - { name: "5", kind: starting, line: Down Refuge, km: 191.62, x: 770, for: down, overlapM: 100 }
  - { name: "193.7", kind: automatic, line: Down Main, km: 193.7, x: 1060, for: down }

  - { name: "194.4", kind: automatic, line: Up Main, km: 194.4, x: 1130, for: up, medium: true }
  - { name: "2", kind: home, line: Up Main, km: 192.7, x: 950, for: up }
  - { name: "4", kind: starting, line: Up Main, km: 190.9, x: 560, for: up }
  - { name: "188.8", kind: automatic, line: Up Main, km: 188.8, x: 240, for: up }

places:
  - name: Ellerby
    tracks:
      - { name: "1", line: Up Main, fromKm: 191.1, toKm: 191.33 }
      - { name: "2", line: Down Main, fromKm: 191.1, toKm: 191.33 }
      - { name: Refuge, line: Down Refuge, fromKm: 190.0, toKm: 191.61 }

trainTypes:
  - { name: Railcar, lengthM: 50, speedKmh: 115, accelerationMs2: 0.6, brakingMs2: 0.7 }
  - { name: Express, lengthM: 200, speedKmh: 115, accelerationMs2: 0.45, brakingMs2: 0.65 }
  - { name: Intermodal, lengthM: 1500, speedKmh: 100, accelerationMs2: 0.12, brakingMs2: 0.3 }
  - { name: Grain, lengthM: 850, speedKmh: 80, accelerationMs2: 0.1, brakingMs2: 0.28 }
  - { name: Ballast, lengthM: 180, speedKmh: 80, accelerationMs2: 0.3, brakingMs2: 0.4, use: work }
  - { name: Trip, lengthM: 260, speedKmh: 80, accelerationMs2: 0.25, brakingMs2: 0.35 }

platforms:
  - { x: 630, y: 123, width: 90, height: 10 }
  - { x: 630, y: 227, width: 90, height: 10 }

labels:
  - { text: ELLERBY, at: [675, 290], heading: true }
  - { text: No. 2 Platform, at: [675, 112] }
  - { text: No. 1 Platform, at: [675, 249] }
  - { text: Down Main, at: [540, 156] }
  - { text: Up Main, at: [460, 204] }
  - { text: Down Refuge, at: [620, 44] }
