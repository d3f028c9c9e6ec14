<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
          package="eacc.companion"
          android:versionCode="1"
          android:versionName="1">

  <uses-sdk android:minSdkVersion="21" android:targetSdkVersion="35"/>
  <uses-feature android:name="android.hardware.wifi.direct" android:required="false"/>

  <uses-permission android:name="android.permission.INTERNET"/>
  <uses-permission android:name="android.permission.WAKE_LOCK"/>
  <uses-permission android:name="android.permission.ACCESS_NETWORK_STATE"/>
  <uses-permission android:name="android.permission.ACCESS_WIFI_STATE"/>
  <uses-permission android:name="android.permission.CHANGE_WIFI_STATE"/>

  <!-- Android 10 to 12 tie Wi-Fi Direct to location, and this app is never on the screen. -->
  <uses-permission android:name="android.permission.ACCESS_COARSE_LOCATION" android:maxSdkVersion="32"/>
  <uses-permission android:name="android.permission.ACCESS_FINE_LOCATION" android:maxSdkVersion="32"/>
  <uses-permission android:name="android.permission.ACCESS_BACKGROUND_LOCATION" android:maxSdkVersion="32"/>
  <!-- Without the flag, Android 13 and later would want location too. -->
  <uses-permission android:name="android.permission.NEARBY_WIFI_DEVICES"
                   android:usesPermissionFlags="neverForLocation"/>

  <application android:label="eacc companion" android:allowBackup="false"/>
  <instrumentation android:name="eacc.companion.Main" android:targetPackage="eacc.companion"/>
</manifest>
